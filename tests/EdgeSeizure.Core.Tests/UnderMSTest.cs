global using Microsoft.VisualStudio.TestTools.UnitTesting;

[assembly: Parallelize]

// The tests import this namespace. It is empty here, so their attributes and asserts resolve to MSTest's of the same names.
// nanoFramework's launcher makes no instance of a test class, so the tests keep no instance state.
namespace nanoFramework.TestFramework
{
}
