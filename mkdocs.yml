# `make docs` builds the manual into build/site. The navigation is read from docs/index.md.
site_name: wofp
site_description: Grammars of languages with free word order
site_dir: build/site
hooks: [docs/site/hooks.py]
exclude_docs: |
  /site/*.py
  __pycache__

# Each of these warnings fails the build.
strict: true
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false # or each page would fetch its fonts from the network
  features: [content.code.copy, navigation.footer, navigation.sections, search.highlight]
  palette:
    - media: "(prefers-color-scheme: light)"
      primary: indigo
    - media: "(prefers-color-scheme: dark)"
      primary: indigo
      scheme: slate
extra_css: [site/style.css]
extra:
  polyfills: [site/iframe-worker.js]

plugins: [search, offline]

markdown_extensions:
  - tables
  - pymdownx.highlight
  - pymdownx.superfences:
      preserve_tabs: true # for suites that a reader copies
  - toc:
      permalink: true
      toc_depth: 3
      # The anchors that GitHub gives, so that one link serves both.
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }
