"""Eight single-precision figures that the processor works on at once, for kernels.

numba does this by itself only in long loops, and a lattice's rows are short.
"""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy as np
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, register_model

from .arrays import Costs

ir = cgutils.ir  # the instructions that numba itself writes
WIDTH = 8
_VECTOR, _INDEX = ir.VectorType(ir.FloatType(), WIDTH), ir.IntType(64)
# The three rounds that turn eight rows into eight columns: the rows that are paired, and the lanes of each new row.
_SHUFFLES = (
    (((0, 1), (2, 3), (4, 5), (6, 7)), ((0, 8, 1, 9, 4, 12, 5, 13), (2, 10, 3, 11, 6, 14, 7, 15))),
    (((0, 2), (1, 3), (4, 6), (5, 7)), ((0, 1, 8, 9, 4, 5, 12, 13), (2, 3, 10, 11, 6, 7, 14, 15))),
    (((0, 4), (1, 5), (2, 6), (3, 7)), ((0, 1, 2, 3, 8, 9, 10, 11), (4, 5, 6, 7, 12, 13, 14, 15))),
)
_COLUMNS = (0, 4, 1, 5, 2, 6, 3, 7)  # that those rounds end with


def empty_rows(*shape: int) -> Costs:
    """Each row has whole octets, none of which lies across two lines of the processor's cache."""
    row = -(-shape[-1] // WIDTH) * WIDTH
    count = math.prod(shape[:-1]) * row
    memory = np.empty(count + WIDTH, np.float32)
    first = -memory.__array_interface__["data"][0] // memory.itemsize % WIDTH
    return memory[first : first + count].reshape(*shape[:-1], row)


class _OctetType(types.Type):
    pass


_OCTET = _OctetType("Octet")


@register_model(_OctetType)
class _OctetModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _VECTOR)


def _lesser(builder: Any, first: Any, second: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<", first, second), first, second)


def _greater(builder: Any, first: Any, second: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", first, second), first, second)


def _apart(builder: Any, first: Any, second: Any) -> Any:
    return builder.call(builder.module.declare_intrinsic("llvm.fabs.v8f32", (), _UNARY), [builder.fsub(first, second)])


def _is_any_below(builder: Any, first: Any, second: Any) -> Any:
    bits = builder.bitcast(builder.fcmp_ordered("<", first, second), ir.IntType(WIDTH))
    return builder.icmp_unsigned("!=", bits, bits.type(0))


def _operation(emit: Callable[[Any, Any, Any], Any], result: Any = _OCTET) -> Any:
    def typed(_typing: Any, first: Any, second: Any) -> Any:
        return result(_OCTET, _OCTET), lambda _context, builder, _signature, values: emit(builder, *values)

    return intrinsic(typed)


_UNARY = ir.FunctionType(_VECTOR, [_VECTOR])
plus, minus, lesser, greater, apart = map(_operation, (ir.IRBuilder.fadd, ir.IRBuilder.fsub, _lesser, _greater, _apart))
is_any_below = _operation(_is_any_below, types.boolean)


@intrinsic
def filled(_typing: Any, figure: Any) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        vector = builder.insert_element(_VECTOR(ir.Undefined), values[0], _INDEX(0))
        return _shuffled(builder, vector, vector, (0,) * WIDTH)

    return _OCTET(types.float32), emit


@intrinsic
def load(_typing: Any, array: Any, first: Any) -> Any:
    """Here and below, `first` counts the figures of an array as if it had one row."""

    def emit(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return builder.load(_octet_at(context, builder, array, *values), align=1)

    return _OCTET(array, types.int64), emit


@intrinsic
def store(_typing: Any, array: Any, first: Any, octet: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        builder.store(values[2], _octet_at(context, builder, array, *values[:2]), align=1)
        return context.get_dummy_value()

    return types.none(array, types.int64, _OCTET), emit


@intrinsic
def transpose(_typing: Any, source: Any, first: Any, step: Any, target: Any, place: Any, pace: Any) -> Any:
    """Read eight octets that lie a `step` apart, and write their columns a `pace` apart."""

    def emit(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        def octet(array_type: Any, rows: Any, number: int) -> Any:
            array, start, apart = rows
            return _octet_at(
                context, builder, array_type, array, builder.add(start, builder.mul(apart, _INDEX(number)))
            )

        rows = [builder.load(octet(source, values[:3], number), align=1) for number in range(WIDTH)]
        for pairs, halves in _SHUFFLES:
            rows = [_shuffled(builder, rows[a], rows[b], lanes) for a, b in pairs for lanes in halves]
        for number, column in zip(_COLUMNS, rows):
            builder.store(column, octet(target, values[3:], number), align=1)
        return context.get_dummy_value()

    return types.none(source, types.int64, types.int64, target, types.int64, types.int64), emit


def _octet_at(context: Any, builder: Any, array_type: Any, array: Any, first: Any) -> Any:
    assert array_type.dtype == types.float32 and array_type.layout == "C"
    start = builder.gep(context.make_array(array_type)(context, builder, array).data, [first])
    return builder.bitcast(start, _VECTOR.as_pointer())


def _shuffled(builder: Any, first: Any, second: Any, lanes: tuple[int, ...]) -> Any:
    return builder.shuffle_vector(first, second, ir.VectorType(ir.IntType(32), WIDTH)(list(lanes)))
