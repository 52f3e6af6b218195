"""The C interface through ctypes, as the author of a binding would write it from pmn.h."""

import os
from contextlib import contextmanager
from ctypes import CDLL, Structure, byref, c_char, c_char_p, c_int, c_size_t, c_void_p
from ctypes import create_string_buffer

OK, SHORT_BUFFER, NO_RULES = 0, -2, 0
FORMS = ["pass-move", "move-quiet", "move-capture", "move-special", "static-capture",
         "drop-quiet", "drop-capture", "in-place-mutation"]
PARTS = ["source", "destination", "square", "piece", "actor", "captured"]
FIELDS = ["from", "to", "piece", "becomes"]

lib = CDLL(os.environ["PMN_LIBRARY"])
lib.pmn_code_name.restype = c_char_p


class Error(Structure):
    _fields_ = [("code", c_int), ("offset", c_size_t), ("length", c_size_t),
                ("message", c_char * 256), ("fix", c_char * 256)]


class Text(Structure):
    _fields_ = [("data", c_char_p), ("length", c_size_t)]


class Refused(Exception):
    def __init__(self, error):
        super().__init__(error.message.decode())
        self.code = lib.pmn_code_name(error.code).decode()
        self.offset = error.offset
        self.fix = error.fix.decode()


def _span(text):
    data = text.encode()
    return data, c_size_t(len(data))


def _expect(code, expected=OK):
    if code != expected:
        raise RuntimeError(lib.pmn_code_name(code))


def _judge(function, *arguments):
    error = Error()
    if function(*arguments, byref(error)) != OK:
        raise Refused(error)


def _text(function, *arguments):
    length = c_size_t()
    _expect(function(*arguments, None, c_size_t(0), byref(length)), SHORT_BUFFER)
    buffer = create_string_buffer(length.value + 1)
    _expect(function(*arguments, buffer, c_size_t(len(buffer)), byref(length)))
    return buffer.value.decode()


@contextmanager
def _handle(make, free, *arguments):
    handle = c_void_p()
    _judge(make, *arguments, byref(handle))
    try:
        yield handle
    finally:
        free(handle)


def _move(text):
    return _handle(lib.pmn_move_parse, lib.pmn_move_free, *_span(text))


def _position(feen):
    return _handle(lib.pmn_position_parse, lib.pmn_position_free, *_span(feen))


@contextmanager
def _game(rules, feen):
    number = c_int()
    _expect(lib.pmn_rules_find(*_span(rules), byref(number)))
    with _position(feen) as position:
        with _handle(lib.pmn_game_from_position, lib.pmn_game_free, position, number) as game:
            yield game


def validate(text):
    _judge(lib.pmn_validate, *_span(text))


def parse(text):
    with _move(text) as move:
        form = c_int()
        _expect(lib.pmn_move_form(move, byref(form)))
        parts = {name: _text(lib.pmn_move_part, move, i) for i, name in enumerate(PARTS)}
    return {"form": FORMS[form.value], **{name: part for name, part in parts.items() if part}}


def spell(parts):
    texts = (Text * len(PARTS))(*(_span(parts.get(name, "")) for name in PARTS))
    form = FORMS.index(parts["form"])
    with _handle(lib.pmn_move_from_parts, lib.pmn_move_free, form, texts) as move:
        return _text(lib.pmn_move_print, move)


def actions(text):
    """The direct effect, with `*` for the Hand."""
    effect, count, found = c_void_p(), c_size_t(), []
    with _move(text) as move:
        _expect(lib.pmn_move_actions(move, byref(effect)))
    _expect(lib.pmn_actions_count(effect, byref(count)))
    for index in map(c_size_t, range(count.value)):
        fields = {key: _text(lib.pmn_actions_field, effect, index, i)
                  for i, key in enumerate(FIELDS)}
        found.append({"from": "*", "to": "*", **{k: v for k, v in fields.items() if v}})
    lib.pmn_actions_free(effect)
    return found


def reprint(feen):
    with _position(feen) as position:
        return _text(lib.pmn_position_print, position)


def apply(feen, text):
    with _position(feen) as position, _move(text) as move:
        _judge(lib.pmn_position_apply, position, move, NO_RULES)
        return _text(lib.pmn_position_print, position)


def encode(feen, effect):
    fields = [_span(action.get(key, "").strip("*")) for action in effect for key in FIELDS]
    with (_position(feen) as position,
          _handle(lib.pmn_actions_from_list, lib.pmn_actions_free, (Text * len(fields))(*fields),
                  c_size_t(len(effect))) as given,
          _handle(lib.pmn_position_encode, lib.pmn_move_free, position, given, NO_RULES) as move):
        return _text(lib.pmn_move_print, move)


def play(rules, feen, text):
    position = c_void_p()
    with _game(rules, feen) as game, _move(text) as move:
        _judge(lib.pmn_game_play, game, move)
        _expect(lib.pmn_game_position(game, byref(position)))
    result = _text(lib.pmn_position_print, position)
    lib.pmn_position_free(position)
    return result


def legal_moves(rules, feen):
    with _game(rules, feen) as game:
        return _text(lib.pmn_game_legal_moves, game).split()
