#pragma once

#include <pmn/records.hpp>

#include "src/python/binding.hpp"

namespace pmn::python {

nb::dict tags_of(const records::Record& record);

void bind_records(nb::module_& module);

}  // namespace pmn::python
