import numpy as np
import pytest
import skfem
from skfem.models.elasticity import lame_parameters, linear_elasticity, plane_stress

from bondlib import _solid


@pytest.mark.parametrize("dimensions", [2, 3])
def test_the_stiffness_of_a_distorted_mesh_is_scikit_fems(dimensions):
    kind, element = [(skfem.MeshQuad, skfem.ElementQuad1), (skfem.MeshHex, skfem.ElementHex1)][
        dimensions - 2
    ]
    regular = kind.init_tensor(*[np.linspace(0, 3, 4)] * dimensions)
    points = regular.p + np.random.default_rng(0).uniform(-0.2, 0.2, regular.p.shape)
    basis = skfem.Basis(kind(points, regular.t), skfem.ElementVector(element()), intorder=3)
    constants = (plane_stress if dimensions == 2 else lame_parameters)(1, 0.2)
    theirs = linear_elasticity(*constants).assemble(basis)

    # Put each element's nodes in our order: round the bottom face, then round the top.
    corners = regular.p.T[regular.t.T]
    sides = (corners > corners.mean(axis=1, keepdims=True)).astype(int)
    place = np.array([[0, 3], [1, 2]])[sides[..., 0], sides[..., 1]] + 4 * sides[..., 2:].sum(
        axis=-1
    )
    elements = np.take_along_axis(regular.t.T, place.argsort(axis=1), axis=1)
    stiffness = _solid.element_stiffness(points.T[elements], nu=0.2)
    ours = _solid.assemble(stiffness, _solid.element_unknowns(elements, dimensions))
    np.testing.assert_allclose(ours.toarray(), theirs.toarray(), atol=1e-13)
