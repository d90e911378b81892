using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;

/// <summary>A random network of numbers, in which some variables can be pushed up by a multiple of their own noise.</summary>
public sealed class ShiftedModel
{
    private const int WarmUp = 100;
    private const int StepsADay = 288;

    private readonly Random _random;
    private readonly string _family;
    private readonly (int Cause, int Lag, double Weight)[][] _causes;
    private readonly double[] _memory;

    /// <param name="family">Linear, Curved (effects level off or steepen), Skewed (each value is e to the power of a linear one) or Series.</param>
    public ShiftedModel(string family, int variables, int seed)
    {
        _random = new(seed);
        _family = family;
        _memory = [.. Enumerable.Range(0, variables).Select(_ => family == "Series" ? 0.3 * _random.Next(4) : 0)];
        _causes = [.. Enumerable.Range(0, variables).Select(CausesOf)];
    }

    /// <summary>So many of the variables that have effects.</summary>
    public string[] Pick(int count) => [.. _causes.SelectMany(own => own, (_, link) => link.Cause).Distinct().OrderBy(_ => _random.Next()).Take(count).Select(NameOf)];

    /// <summary>The push starts with the first row.</summary>
    public void Write(string path, int firstStep, int rows, string[] pushed, double push)
    {
        double[][] values = [.. _causes.Select(_ => new double[WarmUp + rows])];
        for (int variable = 0; variable < values.Length; variable++)
        {
            double own = pushed.Contains(NameOf(variable)) ? push : 0;
            for (int row = 2; row < WarmUp + rows; row++)
            {
                double day = _family == "Series" && variable % 3 == 0 ? Math.Sin(2 * Math.PI * (firstStep + row) / StepsADay) : 0;
                double drive = _causes[variable].Sum(link => link.Weight * Shape(values[link.Cause][row - link.Lag], link.Cause + variable));
                values[variable][row] = (_memory[variable] * values[variable][row - 1]) + ((1 - _memory[variable]) * (drive + day)) + Noise(variable, row < WarmUp ? 0 : own);
            }
        }

        IEnumerable<string> lines = Enumerable.Range(0, rows).Select(row => Line(
            new DateTime(2026, 3, 2).AddMinutes(5 * (firstStep + row)).ToString("s"),
            values.Select(column => (_family == "Skewed" ? Math.Exp(column[WarmUp + row] / 2) : column[WarmUp + row]).ToString("G5", CultureInfo.InvariantCulture))));
        File.WriteAllLines(path, lines.Prepend(Line("Time", Enumerable.Range(0, values.Length).Select(NameOf))));
    }

    private static string NameOf(int variable) => $"V{variable * 7919 % 1009}";

    private string Line(string time, IEnumerable<string> cells) => string.Join(',', _family == "Series" ? cells.Prepend(time) : cells);

    private (int, int, double)[] CausesOf(int variable) =>
    [
        .. Enumerable.Range(0, variable == 0 ? 0 : 1 + _random.Next(2))
            .Select(_ => _random.Next(Math.Max(0, variable - 20), variable))
            .Distinct()
            .Select(cause => (cause, _family == "Series" ? _random.Next(3) : 0, (0.4 + (0.5 * _random.NextDouble())) * ((2 * _random.Next(2)) - 1))),
    ];

    private double Shape(double value, int kind) => _family != "Curved" ? value : kind % 2 == 0 ? 2 * Math.Tanh(value) : value + Math.Max(0, value - 1);

    // However long the memory, the noise builds up to a standard deviation of 1, and the push to its given size.
    private double Noise(int variable, double push) =>
        (Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble()) * (1 - Math.Pow(_memory[variable], 2))) * Math.Cos(2 * Math.PI * _random.NextDouble())) + ((1 - _memory[variable]) * push);
}
