"""Fixed-width vectors and bit operations for the kernels.

They are LLVM's generic vectors, which it maps to whatever the CPU has: AVX-512, AVX2, NEON or scalars.
``+ - *`` work on vectors of floats or integers and ``& | ^ << >>`` on integers, as if unsigned.
A scalar operand is broadcast.
"""

import operator
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model
from numpy.typing import DTypeLike, NDArray

WIDTH = 8
SHORTS = 4 * WIDTH  # the 16-bit integers that fill a vector
# An unsigned subscript spares numba the check for a negative one.
unsigned: Any = np.uint64
signed: Any = np.int64
_INDEX = ir.IntType(32)
_SLOW_DEPOSIT = ("bdver4", "znver1", "znver2")  # AMD's older CPUs take hundreds of cycles for pdep
_BYTES = 0x0101010101010101
# Each byte's set bits in ascending order, followed by its others.
_IN_BYTE = np.argsort(~np.arange(256)[:, None] >> np.arange(8) & 1, kind="stable").astype(np.uint8).ravel()


def aligned_zeros(size: int, dtype: DTypeLike) -> NDArray[Any]:
    """Zeros of an 8-byte type that start on a cache line, so that no vector straddles two."""
    padded = np.zeros(size + WIDTH, dtype=dtype)
    skip = -padded.ctypes.data % 64 // 8
    return padded[skip : skip + size]


class Vector(types.Type):
    def __init__(self, dtype: Any, width: int = WIDTH) -> None:
        self.dtype, self.width = dtype, width
        super().__init__(name=f"Vector({dtype}, {width})")


@register_model(Vector)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: Vector) -> None:
        element = manager.lookup(vector.dtype).get_value_type()
        super().__init__(manager, vector, ir.VectorType(element, vector.width))


def _shuffle(builder: Any, first: Any, second: Any, picks: list[int]) -> Any:
    return builder.shuffle_vector(first, second, ir.Constant(ir.VectorType(_INDEX, len(picks)), picks))


def _as_vectors(context: Any, builder: Any, signature: Any, arguments: Any, vector: Vector) -> Iterator[Any]:
    """The arguments of an intrinsic, with each scalar broadcast."""
    zero = context.get_value_type(vector)(None)
    for value, kind in zip(arguments, signature.args, strict=True):
        if not isinstance(kind, Vector):
            first = builder.insert_element(zero, context.cast(builder, value, kind, vector.dtype), _INDEX(0))
            value = _shuffle(builder, first, zero, [0] * vector.width)
        yield value


def _address(context: Any, builder: Any, kind: Any, array: Any, offset: Any, width: int = WIDTH) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    vector = context.get_value_type(Vector(kind.dtype, width))
    return builder.bitcast(builder.gep(data, [offset]), vector.as_pointer())


def _call(builder: Any, name: str, result: Any, *arguments: Any) -> Any:
    prototype = ir.FunctionType(result, [argument.type for argument in arguments])
    return builder.call(cgutils.get_or_insert_function(builder.module, prototype, name), arguments)


@intrinsic
def load(_: Any, array: Any, offset: Any) -> Any:
    """``array.flat[offset : offset + WIDTH]``."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, array, *arguments), align=8)

    return Vector(array.dtype)(array, types.intp), generate


@intrinsic
def store(_: Any, array: Any, offset: Any, vector: Any) -> Any:
    """``array.flat[offset : offset + WIDTH] = vector``."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.store(arguments[2], _address(context, builder, array, *arguments[:2]), align=8)

    return types.void(array, types.intp, Vector(array.dtype)), generate


@intrinsic
def prefetch(_: Any, array: Any, offset: Any) -> Any:
    """Begin to bring ``array[offset]`` into the cache. It need not exist."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(array)(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        _call(builder, "llvm.prefetch.p0", ir.VoidType(), address, _INDEX(0), _INDEX(3), _INDEX(1))

    return types.void(array, types.intp), generate


def _define(operation: Callable[[Any, Any], Any], on_floats: str | None, on_integers: str | None) -> None:
    @intrinsic
    def apply(_: Any, left: Any, right: Any) -> Any:
        vector = left if isinstance(left, Vector) else right

        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            instruction = on_floats if isinstance(vector.dtype, types.Float) else on_integers
            return getattr(builder, str(instruction))(
                *_as_vectors(context, builder, signature, arguments, vector)
            )

        return vector(left, right), generate

    @overload(operation)
    def on_vectors(left: Any, right: Any) -> Any:
        if not isinstance(left, Vector) and not isinstance(right, Vector):
            return None

        def implementation(left: Any, right: Any) -> Any:
            return apply(left, right)

        return implementation


_define(operator.add, "fadd", "add")
_define(operator.sub, "fsub", "sub")
_define(operator.mul, "fmul", "mul")
_define(operator.truediv, "fdiv", None)
_define(operator.and_, None, "and_")
_define(operator.or_, None, "or_")
_define(operator.xor, None, "xor")
_define(operator.lshift, None, "shl")
_define(operator.rshift, None, "lshr")


@intrinsic
def zeros(_: Any) -> Any:
    """A vector of integers that are all 0."""
    vector = Vector(types.int64)
    return vector(), lambda context, *_: context.get_value_type(vector)(None)


@intrinsic
def reinterpreted(_: Any, vector: Any) -> Any:
    """The bits of a vector of floats as integers, or the reverse."""
    other = Vector(types.int64 if vector.dtype == types.float64 else types.float64)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.bitcast(arguments[0], context.get_value_type(other))

    return other(vector), generate


@intrinsic
def multiply_add(_: Any, vector: Any, factor: Any, term: Any) -> Any:
    """``vector * factor + term`` for floats, in one instruction where the CPU has it."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        operands = _as_vectors(context, builder, signature, arguments, vector)
        return _call(builder, f"llvm.fmuladd.v{WIDTH}f64", arguments[0].type, *operands)

    return vector(vector, factor, term), generate


@intrinsic
def if_less(_: Any, left: Any, right: Any, then: Any, otherwise: Any) -> Any:
    """``np.where(left < right, then, otherwise)`` for floats."""
    vector = Vector(types.float64)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        a, b, c, d = _as_vectors(context, builder, signature, arguments, vector)
        return builder.select(builder.fcmp_ordered("<", a, b), c, d)

    return vector(left, right, then, otherwise), generate


@intrinsic
def negatives(_: Any, vector: Any) -> Any:
    """A word whose bit k says whether float k is below zero."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        below = builder.fcmp_ordered("<", arguments[0], arguments[0].type(None))
        return builder.zext(builder.bitcast(below, ir.IntType(WIDTH)), ir.IntType(64))

    return types.int64(vector), generate


def _on_integers(name: str, gives_vector: bool) -> Any:
    """LLVM's function of that name, for a vector of integers."""

    def typed(_: Any, vector: Any) -> Any:
        result = vector if gives_vector else types.int64

        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return _call(builder, f"llvm.{name}.v{WIDTH}i64", context.get_value_type(result), arguments[0])

        return result(vector), generate

    return intrinsic(typed)


popcounts = _on_integers("ctpop", True)  # the number of set bits in each word
total = _on_integers("vector.reduce.add", False)
least = _on_integers("vector.reduce.smin", False)


@intrinsic
def running_totals(_: Any, counts: Any, before: Any) -> Any:
    """``np.cumsum(counts[:SHORTS])`` as a vector of 16-bit integers. ``before`` gets it less ``counts``."""
    vector = Vector(types.int16, SHORTS)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        source, target = (
            _address(context, builder, array, value, _INDEX(0), SHORTS)
            for array, value in zip(signature.args, arguments, strict=True)
        )
        sums = own = builder.trunc(builder.load(source, align=8), context.get_value_type(vector))
        for step in (1 << k for k in range(SHORTS.bit_length() - 1)):
            picks = [k - step if k >= step else SHORTS for k in range(SHORTS)]
            sums = builder.add(sums, _shuffle(builder, sums, sums.type(None), picks))
        builder.store(builder.sub(sums, own), target, align=2)
        return sums

    return vector(counts, before), generate


@intrinsic
def count_at_most(_: Any, vector: Any, bound: Any) -> Any:
    """How many of a vector's integers are at most ``bound``."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        values, bounds = _as_vectors(context, builder, signature, arguments, vector)
        mask = builder.bitcast(builder.icmp_signed("<=", values, bounds), ir.IntType(vector.width))
        return builder.ctpop(builder.zext(mask, ir.IntType(64)))

    return types.int64(vector, bound), generate


@intrinsic
def lowest_set_bit(_: Any, word: Any) -> Any:
    """The position of the lowest set bit of a word that has one."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], cgutils.true_bit)

    return types.int64(types.int64), generate


@intrinsic
def nth_set_bit(_: Any, word: Any, n: Any) -> Any:
    """The position of a word's set bit number ``n``, counted from 0."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        _, cpu, features = context.codegen().magic_tuple()
        if "+bmi2" not in features or cpu in _SLOW_DEPOSIT:
            return context.compile_internal(builder, _nth_by_bytes, signature, arguments)
        bits, skip = arguments
        alone = _call(builder, "llvm.x86.bmi.pdep.64", bits.type, builder.shl(bits.type(1), skip), bits)
        return builder.cttz(alone, cgutils.true_bit)

    return types.int64(types.int64, types.int64), generate


def _nth_by_bytes(word: int, n: int) -> int:
    """Without a branch: find the byte from the running counts of all eight, and look up the rest."""
    counts = word - (word >> 1 & 0x55 * _BYTES)
    counts = (counts & 0x33 * _BYTES) + (counts >> 2 & 0x33 * _BYTES)
    through = (counts + (counts >> 4) & 0x0F * _BYTES) * _BYTES
    passed = ((n + 128) * _BYTES - through) >> 7 & _BYTES  # 1 in each byte that ends before the bit
    shift = passed * _BYTES >> 53 & 56
    rest = n - (through << 8 >> shift & 255)
    return shift + _IN_BYTE[unsigned((word >> shift & 255) * 8 + rest)]


@intrinsic
def likely(_: Any, condition: Any) -> Any:
    """The condition, with the hint that it nearly always holds."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _call(builder, "llvm.expect.i1", ir.IntType(1), arguments[0], cgutils.true_bit)

    return types.boolean(types.boolean), generate


@intrinsic
def choose(_: Any, condition: Any, then: Any, otherwise: Any) -> Any:
    """``then if condition else otherwise`` for integers, with no branch for the CPU to guess wrong."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        chosen = builder.select(*arguments)
        chosen.set_metadata("unpredictable", builder.module.add_metadata([]))
        return chosen

    return types.int64(types.boolean, types.int64, types.int64), generate


@intrinsic
def never_inline(_: Any) -> Any:
    """Keep the function that calls this out of its callers' loops."""
    return types.void(), lambda _, builder, *__: builder.function.attributes.add("noinline")
