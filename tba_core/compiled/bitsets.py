"""Sets of 1,024 bits for kernels, held in vector registers. They have &, | and ^.

Numba turns a loop over sixteen words into sixteen scalar steps, which take three times as long.
LLVM splits these vectors to suit any processor.
"""

import operator
from collections.abc import Callable
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from tba_core.compiled.kernel import Words

WORDS = 16
Bitset = Any

_WORD = ir.IntType(64)
_VECTOR = ir.VectorType(_WORD, WORDS)
_NONE = ir.Constant(_VECTOR, [0] * WORDS)


class _BitsetType(types.Type):
    def __init__(self) -> None:
        super().__init__("Bitset")


@register_model(_BitsetType)
class _BitsetModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _VECTOR)


_BITSET = _BitsetType()


def _row_address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    table = context.make_array(signature.args[0])(context, builder, arguments[0])
    row = context.cast(builder, arguments[1], signature.args[1], types.int64)
    first = builder.gep(table.data, [builder.mul(row, _WORD(WORDS))])
    return builder.bitcast(first, _VECTOR.as_pointer())


def _is_table(table: Any) -> bool:
    return (table.dtype, table.ndim, table.layout) == (types.uint64, 2, "C")


@intrinsic
def _load_row(typing_context: Any, table: Any, row: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_row_address(context, builder, signature, arguments), align=8)

    return (_BITSET(table, row), emit) if _is_table(table) else None


@intrinsic
def _store_row(typing_context: Any, table: Any, row: Any, bits: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[2], _row_address(context, builder, signature, arguments), align=8)

    return (types.void(table, row, _BITSET), emit) if _is_table(table) else None


@intrinsic
def _no_bits(typing_context: Any) -> Any:
    return _BITSET(), lambda *_: _NONE


@intrinsic
def _words_in_use(typing_context: Any, bits: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        in_use = builder.icmp_unsigned("!=", arguments[0], _NONE)
        return builder.zext(builder.bitcast(in_use, ir.IntType(WORDS)), _WORD)

    return types.int64(_BITSET), emit


@intrinsic
def _count_bits(typing_context: Any, bits: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        (value,) = arguments
        for name, result in [("ctpop", _VECTOR), ("vector.reduce.add", _WORD)]:
            kind = ir.FunctionType(result, [_VECTOR])
            step = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{WORDS}i64")
            value = builder.call(step, [value])
        return value

    return types.int64(_BITSET), emit


def _define(instruction: str, *operators: Callable[..., Any]) -> None:
    def typer(context: Any) -> Any:
        return lambda one, other: _BITSET if one == other == _BITSET else None

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return getattr(builder, instruction)(*arguments)

    for each in operators:
        type_callable(each)(typer)
        lower_builtin(each, _BitsetType, _BitsetType)(emit)


_define("and_", operator.and_, operator.iand)
_define("or_", operator.or_, operator.ior)
_define("xor", operator.xor, operator.ixor)

# A table has WORDS words in each row. Rows are not checked, and cannot count from the end.
load_row = cast(Callable[[Words, Any], Bitset], _load_row)
store_row = cast(Callable[[Words, Any, Bitset], None], _store_row)
no_bits = cast(Callable[[], Bitset], _no_bits)
words_in_use = cast(Callable[[Bitset], int], _words_in_use)  # a bit for each word that is not 0
count_bits = cast(Callable[[Bitset], int], _count_bits)
