"""Our section, built in structuralcodes."""

import numpy as np
from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.basic import ElasticPlasticMaterial, GenericMaterial
from structuralcodes.materials.constitutive_laws import UserDefined
from structuralcodes.sections import BeamSection


def peer_section(bar, fc, width, height, count, top=None, top_count=0, integrator="marin"):
    """With our assumptions: a block from 0.2 of the crushing strain, and unlimited steel strain."""
    block = UserDefined(
        [-0.0035, -0.0007001, -0.0006999, 0, 1], [-fc, -fc, 0, 0, 0], eps_u=(-0.0035, 1)
    )
    geometry = RectangularGeometry(width, height, GenericMaterial(2400, block), concrete=True)
    for steel, number, side in [(bar, count, -1), (top, top_count, 1)]:
        for across in np.linspace(-width / 3, width / 3, number):
            material = ElasticPlasticMaterial(E=steel.Es, fy=steel.fy, density=7850, eps_su=0.9)
            level = side * (height / 2 - steel.outer_radius)
            geometry = add_reinforcement(geometry, (across, level), steel.diameter, material)
    return BeamSection(geometry, integrator=integrator)
