from itertools import product
from random import Random

from hypothesis import given
from hypothesis import strategies as st
from sympy import GF as SympyField
from sympy.polys.matrices import DomainMatrix

from gradekit import verify
from gradekit.algebra import matrix
from gradekit.algebra.field import GF
from gradekit.algebra.reduction import (
    RowOperation,
    null_space,
    operation_count,
    rank,
    row_reduce,
    rref,
    solve_linear,
)


@st.composite
def matrices(draw, orders=(2, 3, 4, 5, 8, 9, 25, 131, 256), widest=7):
    q, n = draw(st.sampled_from(orders)), draw(st.integers(1, widest))
    entries = st.integers(0, q - 1) | st.just(0)
    return GF(q), draw(st.lists(st.lists(entries, min_size=n, max_size=n), min_size=1, max_size=6))


def in_sympy(field, rows):
    return DomainMatrix.from_list(rows, SympyField(field.q))


def from_sympy(field, result):
    return [[int(a) % field.q for a in row] for row in result.to_list()]


@given(matrices(orders=(2, 3, 5, 7, 127, 251)))
def test_agrees_with_sympy_over_prime_fields(case):
    field, rows = case
    theirs = in_sympy(field, rows)
    reduced, pivots = theirs.rref()
    assert rref(field, rows) == (from_sympy(field, reduced)[: len(pivots)], list(pivots))
    assert rank(field, rows) == verify.rank(field, rows) == len(pivots)
    kernel = from_sympy(field, theirs.nullspace())
    assert rref(field, null_space(field, rows, len(rows[0]))) == rref(field, kernel)
    square = matrix.multiply(field, rows, matrix.transpose(rows))
    assert square == from_sympy(field, theirs * theirs.transpose())


@given(matrices(), st.booleans())
def test_recorded_steps_replay_to_the_quick_result(case, from_right):
    field, rows = case
    reduction, (reduced, pivots) = row_reduce(field, rows, from_right), rref(field, rows, from_right)
    assert reduction.matrix == reduced + [[0] * len(rows[0])] * (len(rows) - len(reduced))
    assert reduction.pivots == pivots
    assert verify.reduction(field, rows, reduction) == "independent"
    assert row_reduce(field, reduction.matrix, from_right).steps == ()
    assert operation_count(field, rows, from_right) == sum(len(step.operations) for step in reduction.steps)


@given(st.sampled_from([2, 3, 4, 5, 7, 13, 17]), st.integers(1, 70), st.integers(0, 999))
def test_a_product_is_made_of_dot_products(q, inner, seed):
    field, random = GF(q), Random(seed)
    left = [[q - 1] * inner, random.choices(range(q), k=inner)]
    right = [[q - 1, *random.choices(range(q), k=3)] for _ in range(inner)]
    expected = [matrix.mat_vec(field, matrix.transpose(right), row) for row in left]
    assert matrix.multiply(field, left, right) == expected


@given(matrices(orders=(2, 3, 4), widest=5), st.booleans())
def test_the_null_space_holds_every_solution(case, from_right):
    field, rows = case
    n = len(rows[0])
    basis = null_space(field, rows, n, from_right)
    solutions = {x for x in product(range(field.q), repeat=n) if not any(matrix.mat_vec(field, rows, x))}
    assert verify.words(field, n, G=basis) == solutions
    free = [j for j in range(n) if j not in rref(field, rows, from_right)[1]]
    assert matrix.permute_columns(basis, free) == matrix.identity(len(free))


@given(matrices(orders=(2, 3, 4), widest=4), st.data())
def test_a_system_is_solved_exactly_when_it_can_be(case, data):
    field, rows = case
    b = [data.draw(st.integers(0, field.q - 1)) for _ in rows]
    every = product(range(field.q), repeat=len(rows[0]))
    solutions = [list(x) for x in every if matrix.mat_vec(field, rows, x) == b]
    assert solve_linear(field, rows, b) in (solutions or [None])


def test_from_the_right_ends_with_the_identity():
    assert rref(GF(3), [[1, 0, 1, 1], [0, 1, 1, 2]], from_right=True) == (
        [[2, 2, 1, 0], [2, 1, 0, 1]],
        [2, 3],
    )


def test_a_swap_takes_the_row_that_needs_no_scaling():
    first = row_reduce(GF(5), [[0, 1], [3, 0], [1, 1]]).steps[0]
    assert first.operations == (RowOperation("swap", 0, 2), RowOperation("add", 1, 0, 2))


def test_no_rows():
    assert rref(GF(2), []) == rref(GF(3), [], from_right=True) == ([], [])
    assert null_space(GF(3), [], 2) == [[1, 0], [0, 1]]


def test_vector_arithmetic():
    field, u, v = GF(5), (1, 0, 4), (3, 0, 4)
    assert matrix.add(field, u, v) == [4, 0, 3]
    assert matrix.subtract(field, u, v) == matrix.combine(field, [1, 4], [u, v]) == [3, 0, 0]
    assert matrix.negate(field, u) == [4, 0, 1]
    assert (matrix.weight(u), matrix.support(u), matrix.hamming_distance(u, v)) == (2, [0, 2], 1)
