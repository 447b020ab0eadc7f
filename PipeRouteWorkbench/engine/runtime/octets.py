"""Eight single-precision figures that the processor works on at once, for kernels.

numba does this by itself only in long loops, and a lattice's rows are short. `load` and `store` use eight figures in a
row. `gather` and `lower` use eight places that lie a `step` apart, and repeat the last place if `count` is under eight.
"""

from __future__ import annotations

from typing import Any, Callable

from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, register_model

ir = cgutils.ir  # the instructions that numba itself writes
WIDTH = 8
_VECTOR, _INDEX = ir.VectorType(ir.FloatType(), WIDTH), ir.IntType(64)
_STRIDED = (types.int64,) * 3  # first, step and count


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
plus, lesser, greater, apart = map(_operation, (ir.IRBuilder.fadd, _lesser, _greater, _apart))
is_any_below = _operation(_is_any_below, types.boolean)


@intrinsic
def filled(_typing: Any, figure: Any) -> Any:
    return _OCTET(types.float32), lambda _context, builder, _signature, values: _vector(builder, [*values] * WIDTH)


@intrinsic
def load(_typing: Any, array: Any, first: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return _Places(context, builder, array, *values).read_row()

    return _OCTET(array, types.int64), emit


@intrinsic
def store(_typing: Any, array: Any, first: Any, octet: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        _Places(context, builder, array, *values[:2]).write_row(values[2])
        return context.get_dummy_value()

    return types.none(array, types.int64, _OCTET), emit


@intrinsic
def gather(_typing: Any, array: Any, first: Any, step: Any, count: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return _Places(context, builder, array, *values[:2]).read(*values[2:])

    return _OCTET(array, *_STRIDED), emit


@intrinsic
def lower(_typing: Any, array: Any, first: Any, step: Any, count: Any, octet: Any) -> Any:
    """Keep the lesser figure at each place. The result is by how much each figure fell."""

    def emit(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        places = _Places(context, builder, array, *values[:2])
        old = places.read(*values[2:4])
        new = _lesser(builder, values[4], old)
        with builder.if_else(places.are_in_a_row(*values[2:4])) as (at_once, one_by_one):
            with at_once:
                places.write_row(new)
            with one_by_one, builder.if_then(_is_any_below(builder, new, old)):
                for lane, place in enumerate(places.each(*values[2:4])):
                    builder.store(builder.extract_element(new, _INDEX(lane)), place)
        return builder.fsub(old, new)

    return _OCTET(array, *_STRIDED, _OCTET), emit


class _Places:
    """Writes the instructions that reach an array's figures from the `first` on."""

    def __init__(self, context: Any, builder: Any, array_type: Any, array: Any, first: Any) -> None:
        assert array_type.dtype == types.float32 and array_type.layout == "C"
        self._builder = builder
        self._start = builder.gep(context.make_array(array_type)(context, builder, array).data, [first])
        self._row = builder.bitcast(self._start, _VECTOR.as_pointer())

    def read_row(self) -> Any:
        return self._builder.load(self._row, align=1)

    def write_row(self, vector: Any) -> None:
        self._builder.store(vector, self._row, align=1)

    def are_in_a_row(self, step: Any, count: Any) -> Any:
        builder = self._builder
        return builder.and_(builder.icmp_signed("==", step, _INDEX(1)), builder.icmp_signed("==", count, _INDEX(WIDTH)))

    def each(self, step: Any, count: Any) -> list[Any]:
        builder, last = self._builder, self._builder.sub(count, _INDEX(1))
        lanes = (builder.select(builder.icmp_signed("<", last, lane), last, lane) for lane in map(_INDEX, range(WIDTH)))
        return [builder.gep(self._start, [builder.mul(lane, step)]) for lane in lanes]

    def read(self, step: Any, count: Any) -> Any:
        builder, found = self._builder, cgutils.alloca_once(self._builder, _VECTOR)
        with builder.if_else(self.are_in_a_row(step, count)) as (at_once, one_by_one):
            with at_once:
                builder.store(self.read_row(), found)
            with one_by_one:
                builder.store(_vector(builder, [builder.load(place) for place in self.each(step, count)]), found)
        return builder.load(found)


def _vector(builder: Any, figures: list[Any]) -> Any:
    vector = _VECTOR(ir.Undefined)
    for lane, figure in enumerate(figures):
        vector = builder.insert_element(vector, figure, _INDEX(lane))
    return vector
