format: jb-book
root: book/index
parts:
  - caption: Start
    chapters:
      - file: book/start/bond
      - file: book/start/tour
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
      - file: book/slip/tension
      - file: book/slip/cyclic
      - file: book/slip/fatigue
      - file: book/slip/beam
  - caption: IV. Ribs, coatings and splices
    numbered: 1
    chapters:
      - file: book/ribs/indenter
      - file: book/ribs/local_theory
      - file: book/ribs/pull_outs
      - file: book/ribs/splices
      - file: book/ribs/beams
      - file: book/ribs/meso
  - caption: V. Practice
    numbered: 1
    chapters:
      - file: book/practice/codes
      - file: book/practice/hooks
      - file: book/practice/one_ring
      - file: book/practice/strut_model
      - file: book/practice/scoreboard
      - file: book/practice/corroded_bar
      - file: book/practice/cracks_and_bond
      - file: book/practice/assess
      - file: book/practice/shear
      - file: book/practice/initiation
      - file: book/practice/service_life
  - caption: Reference
    chapters:
      - file: book/back/command
      - file: book/back/teaching
      - file: book/back/formulas
      - file: book/back/glossary
      - file: book/back/sources
      - file: book/back/errata
      - file: book/back/data
      - file: book/back/library
        sections:
          - file: book/library/bondlib
          - file: book/library/corrosion
          - file: book/library/initiation
          - file: book/library/ring
          - file: book/library/slip
          - file: book/library/section
          - file: book/library/models_hussein
          - file: book/library/models_hussein_reviewed
          - file: book/library/models_hussein_stiffness
          - file: book/library/models_chen_nepal
          - file: book/library/models_abbas
          - file: book/library/models_fatigue
          - file: book/library/models_wu
          - file: book/library/models_empirical
          - file: book/library/models_strut
          - file: book/library/meso
          - file: book/library/codes
          - file: book/library/codes_mean
          - file: book/library/codes_design
          - file: book/library/assess
          - file: book/library/working
          - file: book/library/sheets
          - file: book/library/datasets
          - file: book/library/validation
          - file: book/library/explore
      - file: book/back/bibliography
      - file: book/back/speed
      - file: book/back/contributing
      - file: book/back/writing
