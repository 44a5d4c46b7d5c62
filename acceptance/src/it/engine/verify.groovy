def runs = new File(basedir, 'build.log').getText('UTF-8').split('Scanning for projects').tail()
def (one, changed) = runs.drop(4)

// Under each Surefire, one generated test and one ordinary test fail, and a rerun makes neither a flake.
def totals = runs.take(4).collect { all ->
  assert all =~ /(?s)Unexpected calls on entering ON.*expected: shine\(9\)\s+actual: +shine\(1\)/
  def total = all =~ /Tests run: (\d+), Failures: 2, Errors: 0, Skipped: \d+\s*\n\S* *\n\[INFO] -+\n\[INFO] BUILD FAILURE/
  assert total
  total.group(1)
}
assert totals.toSet().size() == 1

// Twelve fixed tests, the walks and one path, and nothing of the other spec.
assert one =~ /Tests run: 14, Failures: 0, Errors: 0, Skipped: 0/
assert one.contains('lamp  verified') && !one.contains('bright')
assert new File(basedir, 'src/test/resources/statecheck/lamp.approved.txt').text.contains('shine(1)')

assert changed =~ /(?s)The behaviour is not as approved.*shine\(2\)/
