#include <barrel/cpo.h>
#include <barrel/session.h>

#include <iostream>

int main() {
  barrel::Session session;
  const barrel::Transcript run = session.run("eval it_nat 2 s 3; check normrc : RedCand(Norm);");
  std::cout << run.replies.at(0).fields["value"].text() << ' ' << run.replies.at(1).verdict << '\n';

  const barrel::Cpo booleans = barrel::Cpo::flat(2);
  const barrel::Cpo maps = barrel::Cpo::functions(booleans, booleans);
  const barrel::ListedCpo listed(maps);
  std::cout << maps.count().elements.value() << ' ' << listed.upper_covers(0).size() << '\n';
}
