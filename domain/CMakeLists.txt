find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)

barrel_library(domain
  SOURCES census.cpp domains.cpp element.cpp embedding.cpp hasse.cpp listed.cpp notation.cpp shape.cpp
          counting/bounds.cpp counting/counter.cpp counting/natural.cpp counting/normal_form.cpp
          counting/order_matrix.cpp counting/search.cpp
  USES barrel_support
  PRIVATE_USES Boost::headers Eigen3::Eigen)
