# tools/manual builds this site.
site_name: gpdref
docs_dir: docs
site_dir: build/site
use_directory_urls: false
exclude_docs: |
  Doxyfile
  namespaces.dox
hooks: [tools/manual_hooks.py]
theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy]
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
markdown_extensions:
  - pymdownx.superfences
  - pymdownx.arithmatex: { generic: true }
  - toc: { permalink: true, slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } } }
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [src/python]
          options: { inherited_members: true, show_source: false, show_bases: false, show_root_heading: true, show_signature_annotations: true }
nav:
  - index.md
  - Learn: [tutorial.md, method.md, conventions.md, accuracy.md]
  - Do: [install.md, audit.md, compare.md, codes.md, golden.md, studies.md, compton.md, fast.md, inputs.md, python.md, library.md]
  - Look up:
      - command.md
      - models.md
      - flavours.md
      - tables.md
      - formulas.md
      - performance.md
      - sources.md
      - CHANGELOG.md
      - Python reference: python-reference.md
      - C++ reference: cpp/index.html
  - Develop: [architecture.md]
