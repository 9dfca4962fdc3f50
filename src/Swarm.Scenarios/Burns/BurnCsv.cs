using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Reads <c>burns.csv</c> as spreadsheets and people write it. Columns go by their headers.</summary>
internal sealed class BurnCsv(string name, Roster roster, Findings findings)
{
    private const string Delimiters = ",;\t|";
    private const int RowsAboveHeader = 100;
    private const int RequiredColumns = 5;

    private static readonly string[] Columns =
        ["spacecraft", "time_s", "radial_m_s", "tangential_m_s", "normal_m_s", "duration_s"];

    public IEnumerable<BurnRow> Rows(string text)
    {
        if (text.AsSpan().Count('\n') > Limits.BurnTableLines)
            throw new InputException(name, 0, $"the table has more lines than the limit of {Limits.BurnTableLines}");
        var (header, delimiter) = Delimiters
            .SelectMany(each => CsvRecords.Read(text, each).Take(RowsAboveHeader).Select(record => (record, each)))
            .DefaultIfEmpty((new(0, []), ','))
            .MaxBy(candidate => Columns.Count(column => IndexIn(candidate.Item1, column) >= 0));
        var places = Array.ConvertAll(Columns, column => IndexIn(header, column));
        var below = CsvRecords.Read(text, delimiter)
            .FirstOrDefault(record => record.Line > header.Line && !IsComment(record, places[0]));
        var units = below is not null && IsUnits(below, places) ? below : null;
        CheckHeader(header, places);
        CheckUnits(header, units, places);

        // A header further down is left by joining two tables.
        var records = CsvRecords.Read(text, delimiter).Where(record =>
            record.Line > header.Line && !IsComment(record, places[0]) && !IsTotal(record, places[0])
            && !record.Cells.SequenceEqual(header.Cells) && !record.Cells.SequenceEqual(units?.Cells ?? header.Cells));
        var numbers = new TableNumbers(
            records.SelectMany(record => Enumerable.Range(1, Columns.Length - 1).Select(i => Bare(record, places, i))),
            delimiter);
        return records.TakeWhile(_ => !findings.IsFull)
            .Select(record => Row(record, header, places, numbers)).OfType<BurnRow>();
    }

    // "Radial (m/s)" is radial_m_s, and so is "radial, m·s⁻¹". Any other power stays, for m/s² is no speed.
    private static string Letters(string heading) => string.Concat(
        heading.Replace("s⁻¹", "s", StringComparison.Ordinal).Take(Limits.NameLength)
            .Where(c => char.IsLetter(c) || char.IsNumber(c))).ToLowerInvariant();

    private static string Stem(string column) => column.Split('_')[0];

    private static string Unit(int column) => Columns[column].EndsWith("_m_s", StringComparison.Ordinal) ? "m/s" : "s";

    // Failing the whole name, one that begins alike is taken, and its unit is checked.
    private static int IndexIn(CsvRecord header, string column)
    {
        var headings = header.Cells.Select(Letters).ToList();
        return headings.IndexOf(Letters(column)) is >= 0 and var exact ? exact
            : column == Columns[0] ? -1
            : headings.FindIndex(heading => heading.StartsWith(Stem(column), StringComparison.Ordinal));
    }

    // A cell without its column's unit.
    private static string Bare(CsvRecord record, int[] places, int column) =>
        Cell(record, places[column]) is var cell && cell.Length > Unit(column).Length
        && cell.EndsWith(Unit(column), StringComparison.Ordinal) && cell[..^Unit(column).Length].TrimEnd() is var bare
        && bare is [.., >= '0' and <= '9']
            ? bare
            : cell;

    private bool IsUnits(CsvRecord record, int[] places) => roster.Find(Cell(record, places[0])) is null
        && places[1..RequiredColumns].All(place => Letters(Cell(record, place)) is [>= 'a', ..]);

    private bool IsTotal(CsvRecord record, int namePlace)
    {
        var owner = Cell(record, namePlace);
        var label = owner.Length > 0 ? owner : record.Cells.FirstOrDefault(cell => cell.Length > 0) ?? "";
        return roster.Find(owner) is null && Letters(label) is "total" or "totals" or "sum";
    }

    private static string Cell(CsvRecord record, int place) =>
        place >= 0 && place < record.Cells.Count ? record.Cells[place] : "";

    // A row that names a spacecraft is never skipped, though its first cell may be "#1".
    private bool IsComment(CsvRecord record, int namePlace) => roster.Find(Cell(record, namePlace)) is null &&
        record.Cells is [(['#', ..] or ['`', '`', '`', ..]) and var first, ..] && roster.Find(first) is null;

    private void CheckHeader(CsvRecord header, int[] places)
    {
        var wanted = $"the columns are {string.Join(',', Columns[..RequiredColumns])}, in seconds and m/s";
        if (places.All(place => place < 0))
            throw new InputException(name, 0, $"there is no header row; {wanted}");
        foreach (var column in Columns[..RequiredColumns].Where(column => IndexIn(header, column) < 0))
            findings.Refuse(new(name, header.Line, column, $"this column is missing; {wanted}"));
        foreach (var (index, heading) in header.Cells.Index().Where(cell => !places.Contains(cell.Index)))
        {
            if (Array.Exists(Columns, column => Letters(column) == Letters(heading)))
            {
                findings.Refuse(new(name, header.Line, Quote.Short(heading), $"column {index + 1} repeats this one"));
            }
            else if (Letters(heading).Contains("duration", StringComparison.Ordinal)
                || Letters(heading).Contains("length", StringComparison.Ordinal))
            {
                findings.Refuse(new(name, header.Line, Quote.Short(heading), "give durations as duration_s"));
            }
        }

        findings.ThrowIfAny();
    }

    // A column's unit stands in its heading, or in a row below, or in both.
    private void CheckUnits(CsvRecord header, CsvRecord? units, int[] places)
    {
        foreach (var (column, place) in places.Index().Skip(1).Where(column => column.Item >= 0))
        {
            var (heading, below) = (header.Cells[place], units is null ? "" : Letters(Cell(units, place)));
            var (above, wanted) = (Letters(heading)[Stem(Columns[column]).Length..], Letters(Unit(column)));
            // A tool that takes units from headings makes "s" of radial_m_s.
            var agrees = above == wanted ? below is "" or "s" || below == wanted : above == "" && below == wanted;
            if (!agrees)
            {
                findings.Refuse(new(name, header.Line, Quote.Short(heading),
                    $"this column must be in {Unit(column)}, and say so as {Columns[column]} does"));
            }
        }

        findings.ThrowIfAny();
    }

    // Other columns are skipped, but not those that would give the numbers another meaning.
    private void CheckRemarks(CsvRecord record, CsvRecord header)
    {
        foreach (var (place, heading) in header.Cells.Index())
        {
            var (topic, cell) = (Letters(heading), Letters(Cell(record, place)));
            var isUnit = topic.TrimEnd('s').EndsWith("unit", StringComparison.Ordinal);
            var isFrame = topic.EndsWith("frame", StringComparison.Ordinal);
            var cause = isUnit && cell is not ("" or "ms" or "s" or "si") ? "burns must be in m/s, and times in s"
                : isFrame && cell is not ("" or "rtn" or "rsw" or "ric" or "qsw") ? "burns must be in the RTN frame"
                : null;
            if (cause is not null)
                findings.Refuse(new(name, record.Line, Quote.Short(heading), cause));
        }
    }

    private BurnRow? Row(CsvRecord record, CsvRecord header, int[] places, TableNumbers numbers)
    {
        var headed = header.Cells.ToList().FindLastIndex(heading => heading.Length > 0) + 1;
        if (record.Fault is not null || record.Cells.Skip(headed).Any(cell => cell.Length > 0))
        {
            findings.Refuse(new(name, record.Line, null, record.Fault
                ?? $"there are more cells than the header's {headed}; a decimal comma needs semicolons between cells"));
            return null;
        }

        var before = findings.Count;
        CheckRemarks(record, header);
        var row = new BurnRow(
            record.Line, null, Cell(record, places[0]), Number(1), new(Number(2), Number(3), Number(4)),
            Cell(record, places[5]).Length > 0 ? Number(5) : null);
        return findings.Count == before ? row : null;

        double Number(int column)
        {
            try
            {
                return numbers.Parse(Bare(record, places, column));
            }
            catch (FormatException error)
            {
                findings.Refuse(new(name, record.Line, Columns[column], error.Message));
                return 0;
            }
        }
    }
}
