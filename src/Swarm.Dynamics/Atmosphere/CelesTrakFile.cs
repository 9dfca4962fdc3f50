namespace Swarm.Dynamics;

/// <summary>
/// Reads the space-weather data of CelesTrak and of CSSI: observed days, and daily and monthly predictions.
/// </summary>
internal static class CelesTrakFile
{
    private const int FirstYear = 1957;
    private const int ApField = 22;

    private static readonly string[] Columns = ["DATE", "F10.7_OBS", "F10.7_OBS_CENTER81", "AP_AVG"];

    public static DailyTable<SolarActivity> Parse(string name, string text)
    {
        var table = new DailyTable<SolarActivity>(name, "space-weather");
        var months = new MonthlyPredictions();
        CsvHeader? csv = null;
        var isMonthly = false;
        foreach (var line in DataLine.Of(name, text))
        {
            if (IsKeyword(line))
                isMonthly = line.StartsWith("BEGIN") && line.Text.Contains("MONTH", StringComparison.OrdinalIgnoreCase);
            if (IsKeyword(line) || line.StartsWith("#"))
                continue;
            if (CsvHeader.Of(line) is { } header)
                csv = header;
            else if (csv is not null)
                ReadCsvRow(table, months, line, csv);
            else if (line.Fields() is [var year, var month, ..] fields && (year + month).All(char.IsAsciiDigit))
                ReadRow(isMonthly ? months.Add : table.Add, line, fields, isMonthly);
            else if (!table.IsEmpty)
                throw line.Refuse("expected a row that starts with year, month and day");
        }

        months.Fill(table);
        return table.IsEmpty
            ? throw new InputException(name, 0,
                "this is not a CelesTrak space-weather file (SW-All.txt or SW-All.csv): it has no row of data")
            : table;
    }

    private static bool IsKeyword(DataLine line) =>
        line.StartsWith("BEGIN") || line.StartsWith("END") || line.StartsWith("NUM_") || line.StartsWith("MONTHLY_");

    private static void ReadRow(
        Action<DataLine, int, SolarActivity> keep, DataLine line, string[] fields, bool isMonthly)
    {
        if (isMonthly && fields.Length is >= 11 and <= 13 && fields[^5..].All(HasPoint))
        {
            Add(keep, line, string.Join('-', fields[..3]), fields[^3], fields[^2], null);
            return;
        }

        // Predictions leave the flux qualifier blank, so the fluxes are counted from the end. Their decimal points,
        // and that of Cp, show that no other field has been lost.
        if (fields.Length is not (32 or 33) || !HasPoint(fields[ApField + 1]) || !fields[^5..].All(HasPoint))
            throw line.Refuse("expected 33 fields (32 in a prediction), the last five with a decimal point");
        Add(keep, line, string.Join('-', fields[..3]), fields[^3], fields[^2], fields[ApField]);
    }

    private static bool HasPoint(string field) => field.Contains('.');

    private static void ReadCsvRow(
        DailyTable<SolarActivity> table, MonthlyPredictions months, DataLine line, CsvHeader header)
    {
        var cells = Cells(line, header.Separator);
        if (cells.All(cell => cell == ""))
            return;
        if (cells.Length != header.Count)
            throw line.Refuse($"the row has {cells.Length} cells, and the header {header.Count}");

        // Where commas do not part the cells, they are decimal commas.
        var values = Array.ConvertAll(header.Places, place => cells[place].Replace(',', '.'));
        if (values[3] != "")
            Add(table.Add, line, values[0], values[1], values[2], values[3]);
        else if (values[1] != "" && values[2] != "")
            Add(months.Add, line, values[0], values[1], values[2], null);
    }

    private static void Add(
        Action<DataLine, int, SolarActivity> keep, DataLine line, string date, string flux, string average, string? ap)
    {
        try
        {
            keep(line, CalendarTime.Parse(date, FirstYear).Day, new(
                line.Real(flux, "observed F10.7", SolarActivity.MinFlux, 2000),
                line.Real(average, "81-day mean of F10.7", SolarActivity.MinFlux, SolarActivity.MaxAverage),
                ap is null ? MonthlyPredictions.UsualAp : line.Real(ap, "daily Ap", 0, SolarActivity.MaxAp)));
        }
        catch (FormatException error)
        {
            throw line.Refuse(error.Message, "date");
        }
    }

    private static string[] Cells(DataLine line, char separator) =>
        Array.ConvertAll(line.Text.Split(separator), cell => cell.Trim().Trim('"').ToUpperInvariant());

    /// <param name="Places">Where each of <see cref="Columns"/> stands.</param>
    private sealed record CsvHeader(char Separator, int Count, int[] Places)
    {
        public static CsvHeader? Of(DataLine line)
        {
            if (!line.Text.Contains("F10.7_", StringComparison.OrdinalIgnoreCase))
                return null;
            var separator = line.Text.Contains(';') ? ';' : line.Text.Contains(',') ? ',' : '\t';
            var cells = Cells(line, separator);
            return new(separator, cells.Length, Array.ConvertAll(Columns, column =>
                Array.IndexOf(cells, column) is >= 0 and var place
                    ? place
                    : throw line.Refuse("the header lacks this column", column)));
        }
    }
}
