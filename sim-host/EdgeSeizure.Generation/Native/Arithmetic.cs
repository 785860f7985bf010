using Mono.Cecil.Cil;

namespace EdgeSeizure.Generation.Native;

/// <summary>IL's operators as C. Whatever C would leave undefined goes through the macros of runtime.h.</summary>
internal static class Arithmetic
{
    public static bool TryTranslate(Code code, EvaluationStack stack)
    {
        if (code is Code.Add or Code.Sub or Code.Mul or Code.Div or Code.Rem or Code.Shl or Code.Shr or Code.Shr_Un)
        {
            CValue[] both = stack.Pop(2);
            stack.Push($"{code.ToString().ToUpperInvariant()}({Bits(both[0])}, {both[0].Text}, {both[1].Text})", both[0].Type);
        }
        else if (code is Code.And or Code.Or or Code.Xor)
        {
            CValue[] both = stack.Pop(2);
            stack.Push($"({both[0].Text} {(code == Code.And ? '&' : code == Code.Or ? '|' : '^')} {both[1].Text})", both[0].Type);
        }
        else if (code is Code.Neg or Code.Not)
        {
            CValue value = stack.Pop();
            stack.Push($"SUB({Bits(value)}, {(code == Code.Neg ? 0 : -1)}, {value.Text})", value.Type);
        }
        else if (code is Code.Ceq or Code.Cgt or Code.Cgt_Un or Code.Clt or Code.Clt_Un)
        {
            stack.Push($"((int32_t)({Comparison(code, stack)}))", CNames.Int32);
        }
        else if (ConversionTo(code) is { } type)
        {
            CValue value = stack.Pop();
            stack.PushLoaded(
                code == Code.Conv_U8 && value.Type != CNames.Int64 ? $"((int64_t)(uint32_t){value.Text})" : value.As(type), type);
        }
        else
        {
            return false;
        }

        return true;
    }

    /// <summary>Takes the operands of a comparison or a conditional branch.</summary>
    public static string Comparison(Code code, EvaluationStack stack)
    {
        if (code is Code.Brtrue or Code.Brfalse)
        {
            return $"{stack.Pop().Text} {(code == Code.Brtrue ? "!=" : "==")} 0";
        }

        CValue[] both = stack.Pop(2);
        string name = code.ToString();
        string sign = name[1..3] switch { "eq" => "==", "ne" => "!=", "gt" => ">", "ge" => ">=", "lt" => "<", _ => "<=" };
        if (CNames.IsPointer(both[0].Type))
        {
            return $"{both[0].Text} {(sign == "==" ? sign : "!=")} {both[1].Text}";
        }

        string cast = name.EndsWith("_Un", StringComparison.Ordinal) && sign != "!=" ? $"(u{both[0].Type})" : "";
        return $"{cast}{both[0].Text} {sign} {cast}{both[1].Text}";
    }

    private static string Bits(CValue value) => value.Type == CNames.Int64 ? "64" : "32";

    private static string? ConversionTo(Code code) => code switch
    {
        Code.Conv_I1 => "int8_t",
        Code.Conv_U1 => "uint8_t",
        Code.Conv_I2 => "int16_t",
        Code.Conv_U2 => "uint16_t",
        Code.Conv_I4 or Code.Conv_U4 => CNames.Int32,
        Code.Conv_I8 or Code.Conv_U8 => CNames.Int64,
        _ => null,
    };
}
