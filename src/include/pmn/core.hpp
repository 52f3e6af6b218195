#pragma once

// All of pmn::core: moves, positions, `apply` and `encode`. A build of the core alone installs the
// headers that are named here.

#include <pmn/action.hpp>
#include <pmn/apply.hpp>
#include <pmn/ending.hpp>
#include <pmn/error.hpp>
#include <pmn/move.hpp>
#include <pmn/piece.hpp>
#include <pmn/position.hpp>
#include <pmn/rules.hpp>
#include <pmn/square.hpp>
#include <pmn/version.hpp>
