site_name: fesr
theme: readthedocs
use_directory_urls: false
validation:
  anchors: warn
nav:
  - index.md
  - tutorial.md
  - Reference:
      - case-file.md
      - importing.md
      - commands.md
      - python.md
      - results.md
      - warnings.md
      - viewing.md
      - sweep-and-design.md
      - batch.md
      - reliability.md
  - Theory:
      - overall-factor.md
      - strength-reduction.md
      - limit-equilibrium.md
      - bounds.md
      - seepage.md
      - classical.md
  - Evidence:
      - verification.md
      - performance.md
      - Field studies:
          - studies/index.md
          - studies/yampa.md
          - studies/abuja.md
          - studies/laterite.md
          - studies/chittagong.md
          - studies/embankment.md
  - architecture.md
