format: jb-book
root: book/index
parts:
  - caption: Start
    chapters:
      - file: book/start/tour
      - file: book/start/bond
      - file: book/start/notation
  - caption: I. Rust pressure and bond
    numbered: 1
    chapters:
      - file: book/rust/corrosion
      - file: book/rust/lame
      - file: book/rust/cracked_ring
      - file: book/rust/bond_strength
      - file: book/rust/earlier_models
  - caption: II. From cracks to capacity
    numbered: 1
    chapters:
      - file: book/cracks/cohesive_ring
      - file: book/cracks/numerical_ring
      - file: book/cracks/bond
      - file: book/cracks/moment
  - caption: III. Slip and fatigue
    numbered: 1
    chapters:
      - file: book/slip/laws
      - file: book/slip/equation
      - file: book/slip/development_length
      - file: book/slip/fatigue
      - file: book/slip/beam
  - caption: Reference
    chapters:
      - file: book/back/errata
      - file: book/back/data
      - file: book/back/library
      - file: book/back/bibliography
      - file: book/back/contributing
