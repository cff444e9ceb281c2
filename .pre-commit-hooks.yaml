# One run takes all the files, since it uses every core and indexes the project once.
# phpfqn picks the PHP files itself, because phpfqn.toml may name other endings.
- id: phpfqn
  name: phpfqn
  description: Write every PHP name fully qualified, unless phpfqn.toml sets another mode.
  entry: scripts/pre-commit --only-php --in-place
  language: script
  types: [text]
  require_serial: true
- id: phpfqn-normalize
  name: phpfqn (normalize imports)
  description: Clean and sort PHP imports.
  entry: scripts/pre-commit --only-php --mode normalize --in-place
  language: script
  types: [text]
  require_serial: true
- id: phpfqn-shorten
  name: phpfqn (shorten names)
  description: Turn qualified PHP names into imports.
  entry: scripts/pre-commit --only-php --mode shorten --in-place
  language: script
  types: [text]
  require_serial: true
