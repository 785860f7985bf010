// Signatures only, of the part of nanoFramework.TestFramework that MSTest has too.
using System;

namespace nanoFramework.TestFramework
{
    [AttributeUsage(AttributeTargets.Class)]
    public class TestClassAttribute : Attribute
    {
    }

    [AttributeUsage(AttributeTargets.Method)]
    public class TestMethodAttribute : Attribute
    {
    }

    public sealed class Assert
    {
        public static extern void AreEqual(int expected, int actual, string message = "");

        public static extern void AreEqual(long expected, long actual, string message = "");

        public static extern void IsTrue(bool condition, string message = "");

        public static extern void IsFalse(bool condition, string message = "");
    }
}
