#pragma once

// The whole C++ interface. The library does no I/O and has no mutable global state.

#include <pmn/action.hpp>
#include <pmn/apply.hpp>
#include <pmn/board_game.hpp>
#include <pmn/ending.hpp>
#include <pmn/error.hpp>
#include <pmn/flat.hpp>
#include <pmn/game.hpp>
#include <pmn/game_records.hpp>
#include <pmn/labelled.hpp>
#include <pmn/move.hpp>
#include <pmn/notations.hpp>
#include <pmn/pan.hpp>
#include <pmn/piece.hpp>
#include <pmn/position.hpp>
#include <pmn/records.hpp>
#include <pmn/rules.hpp>
#include <pmn/san.hpp>
#include <pmn/square.hpp>
#include <pmn/tuple.hpp>
#include <pmn/uci.hpp>
#include <pmn/usi.hpp>
#include <pmn/version.hpp>
