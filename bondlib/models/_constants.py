"""Constants that more than one model takes from the literature."""

#: Shear over normal stress on a rib's face, by coating. Wu (2014), chapter 2.
RIB_FACE_SHEAR = {"epoxy": 0.52, "uncoated": 0.6, "enamel": 0.7}
#: Stress in the stirrups when a cover splits, MPa. Canbay and Frosch (2005), as reported by Wu.
STIRRUP_STRESS = 62.05

#: The height of a typical rib, in bar diameters. Hussein (2011), eqs 4.4-4.5.
RIB_HEIGHT = 0.07
#: The spacing of those ribs, in bar diameters.
RIB_SPACING = 0.6

#: The natural logarithm of a life may not pass this: a float overflows at 709.
MOST_LOG_LIFE = 700
