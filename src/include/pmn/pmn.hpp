#pragma once

// The whole C++ interface. The library does no I/O and has no mutable global state.

#ifdef PMN_CORE_ONLY
#error "pmn was built with PMN_CORE_ONLY, so include <pmn/core.hpp>"
#endif

#include <pmn/board_game.hpp>
#include <pmn/core.hpp>
#include <pmn/flat.hpp>
#include <pmn/gait.hpp>
#include <pmn/game.hpp>
#include <pmn/game_records.hpp>
#include <pmn/labelled.hpp>
#include <pmn/notations.hpp>
#include <pmn/pan.hpp>
#include <pmn/picture.hpp>
#include <pmn/records.hpp>
#include <pmn/san.hpp>
#include <pmn/tuple.hpp>
#include <pmn/uci.hpp>
#include <pmn/usi.hpp>
