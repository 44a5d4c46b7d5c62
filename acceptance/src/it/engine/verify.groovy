def runs = new File(basedir, 'build.log').getText('UTF-8').split('Scanning for projects').tail()
def (all, one, changed) = runs

// One failure among the two specs and the Jupiter test, and a rerun does not make it a flake.
assert all =~ /(?s)Unexpected calls on entering ON.*expected: shine\(9\)\s+actual: +shine\(1\)/
assert all =~ /Tests run: 29, Failures: 1, Errors: 0, Skipped: 3\s*\n/

// Twelve fixed tests, the walks and one path, and nothing of the other spec.
assert one =~ /Tests run: 14, Failures: 0, Errors: 0, Skipped: 0/
assert one.contains('lamp  verified') && !one.contains('bright')
assert new File(basedir, 'src/test/resources/statecheck/lamp.approved.txt').text.contains('shine(1)')

assert changed =~ /(?s)The behaviour is not as approved.*shine\(2\)/
