namespace Renkou.Data;

/// <summary>Sizes far above real use, past which work is refused before it exhausts time or memory.</summary>
internal static class Limits
{
    public const int FileBytes = 100 * Megabyte;
    public const int UnpackedBytes = 400 * Megabyte;
    public const int LineBytes = 4 * Megabyte;
    public const int Rows = 2_000_000;
    public const int Columns = 16_384;
    public const int Cells = 20_000_000;
    public const int Values = 5_000_000;
    public const int RowsAboveTable = 1_000;
    public const int ProjectionYears = 1_000;
    public const int ProjectionValues = 10_000_000;
    public const int Megabyte = 1_000_000;
}
