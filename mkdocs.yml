site_name: fesr
theme: readthedocs
use_directory_urls: false
extra_css: [style.css]
exclude_docs: |
  *.py
  __pycache__/
validation:
  anchors: warn
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_style: google
            heading_level: 3
            show_root_heading: true
            show_source: false
            show_bases: false
            show_labels: false
            merge_init_into_class: true
            separate_signature: true
            show_signature_annotations: true
            members_order: source
nav:
  - Contents: index.md
  - Tutorials:
      - tutorials/first-slope.md
      - tutorials/failed-cut.md
      - tutorials/nail-wall.md
  - How-to guides:
      - how-to/check-a-model.md
      - how-to/import-geometry.md
      - how-to/rock-and-clay.md
      - how-to/supports.md
      - how-to/seepage.md
      - how-to/rain.md
      - how-to/pore-pressures.md
      - how-to/drawdown.md
      - how-to/site-data.md
      - how-to/partial-factors.md
      - how-to/lifts-and-scenarios.md
      - how-to/one-slide.md
      - how-to/sweep.md
      - how-to/design.md
      - how-to/batch.md
      - how-to/reliability.md
      - how-to/parallel.md
      - how-to/view.md
      - how-to/check-a-report.md
      - how-to/hand-checks.md
      - how-to/export-mesh.md
      - how-to/python.md
      - how-to/add-a-method.md
  - Reference:
      - reference/case-file.md
      - reference/input-files.md
      - reference/models.md
      - reference/commands.md
      - reference/python.md
      - reference/results.md
      - reference/warnings.md
  - Theory:
      - theory/overall-factor.md
      - theory/strength-reduction.md
      - theory/stepping.md
      - theory/limit-equilibrium.md
      - theory/bounds.md
      - theory/strength-models.md
      - theory/facing.md
      - theory/supports.md
      - theory/service.md
      - theory/water.md
      - theory/seepage.md
      - theory/transient.md
      - theory/classical.md
      - theory/reliability.md
  - Verification:
      - Summary: verification/index.md
      - verification/published.md
      - verification/random-slopes.md
      - verification/stepping.md
      - verification/walls.md
      - verification/supports.md
      - verification/strength-models.md
      - verification/transient.md
      - verification/constants.md
      - verification/performance.md
      - Field studies:
          - verification/studies/index.md
          - verification/studies/yampa.md
          - verification/studies/abuja.md
          - verification/studies/laterite.md
          - verification/studies/chittagong.md
          - verification/studies/embankment.md
  - The code:
      - architecture.md
