"""Strength models. Each is one file, and gives the solvers straight lines or a curve."""

# Importing a model registers it.
from fesr.materials import hoek_brown as hoek_brown
from fesr.materials import mohr_coulomb as mohr_coulomb
from fesr.materials import power as power
from fesr.materials import shansep as shansep
from fesr.materials import table as table
from fesr.materials.model import MODELS as MODELS
