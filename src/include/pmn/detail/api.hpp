#pragma once

// Programs need no dllimport, since the library exports no variable.
#if defined(_WIN32) && defined(PMN_BUILDING_DLL)
#define PMN_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define PMN_API __attribute__((visibility("default")))
#else
#define PMN_API
#endif

#if defined(__GNUC__)
#define PMN_ABI_TAG __attribute__((abi_tag("v4")))
#else
#define PMN_ABI_TAG
#endif

/// The namespace of the classes whose layout may change. It is renamed when one does, so that a
/// stale binary fails to link. The tag carries that to functions which only return such a class.
#define PMN_ABI v4 PMN_ABI_TAG

/// Lets a compiler warn when a reference to the argument would outlive it.
#if __has_cpp_attribute(clang::lifetimebound)
#define PMN_LIFETIME_BOUND [[clang::lifetimebound]]
#else
#define PMN_LIFETIME_BOUND
#endif

/// Nothing in this namespace is public.
namespace pmn::detail {

/// The library's key to its own values. It is incomplete everywhere else.
struct Access;

}  // namespace pmn::detail
