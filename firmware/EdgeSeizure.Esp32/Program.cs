namespace EdgeSeizure.Esp32
{
    internal static class Program
    {
        public static void Main() => Supervisor.Run(new Application());
    }
}
