"""Our section, built in structuralcodes."""

import numpy as np
from shapely import box
from structuralcodes.geometry import RectangularGeometry, SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import ElasticPlasticMaterial, GenericMaterial
from structuralcodes.materials.constitutive_laws import UserDefined
from structuralcodes.sections import BeamSection


def concrete_of(fc):
    """With our assumptions: a block from 0.2 of the crushing strain."""
    block = UserDefined(
        [-0.0035, -0.0007001, -0.0006999, 0, 1], [-fc, -fc, 0, 0, 0], eps_u=(-0.0035, 1)
    )
    return GenericMaterial(2400, block)


def with_layer(geometry, bar, count, level, width):
    """The steel's strain is unlimited, as ours is."""
    material = ElasticPlasticMaterial(E=bar.Es, fy=bar.fy, density=7850, eps_su=0.9)
    for across in np.linspace(-width / 3, width / 3, count):
        geometry = add_reinforcement(geometry, (across, level), bar.diameter, material)
    return geometry


def peer_section(bar, fc, width, height, count, top=None, top_count=0, integrator="marin"):
    geometry = RectangularGeometry(width, height, concrete_of(fc), concrete=True)
    geometry = with_layer(geometry, bar, count, bar.outer_radius - height / 2, width)
    if top_count:
        geometry = with_layer(geometry, top, top_count, height / 2 - top.outer_radius, width)
    return BeamSection(geometry, integrator=integrator)


def peer_member(beam):
    """A beam with its flange, its top bars, and each layer at its own level."""
    web = beam.width / 2
    flange = (beam.flange_width or beam.width) / 2
    outline = box(-web, 0, web, beam.height)
    outline |= box(-flange, beam.height - (beam.flange_depth or 1), flange, beam.height)
    geometry = SurfaceGeometry(outline, concrete_of(beam.concrete.fc), concrete=True)
    bar = beam.bar
    layers = int(beam.bar_layers or 1)
    for layer in range(layers):
        level = bar.outer_radius + layer * (bar.diameter + max(bar.diameter, 25))
        geometry = with_layer(geometry, bar, int(beam.bar_count) // layers, level, beam.width)
    if beam.top_bar:
        level = beam.height - beam.top_bar.outer_radius
        geometry = with_layer(geometry, beam.top_bar, int(beam.top_count), level, beam.width)
    return BeamSection(geometry)
