def git = { String... words ->
  def builder = new ProcessBuilder('git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', *words)
  builder.environment().keySet().removeIf { it.startsWith('GIT_') }
  builder.environment().GIT_CONFIG_GLOBAL = '/dev/null'
  def process = builder.directory(basedir).redirectErrorStream(true).start()
  def said = process.inputStream.text
  assert process.waitFor() == 0 : said
}

// The branch target has a table that HEAD and their merge base lack.
def tables = new File(basedir, 'sound/src/test/resources/statecheck')
tables.mkdirs()
git('init', '-b', 'target')
git('commit', '--allow-empty', '-m', 'shared')
new File(tables, 'later.approved.txt').text = 'statecheck behaviour table, version 1\n'
git('add', tables.path)
git('commit', '-m', 'later')
git('checkout', 'HEAD~1')
tables.mkdirs()
new File(tables, 'gone.approved.txt').text = 'statecheck behaviour table, version 1\n'
return true
