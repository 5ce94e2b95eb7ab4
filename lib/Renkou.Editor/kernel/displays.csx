// The extension and `renkou book` run this before a kernel's first cell.
// The kernel's own `display` shows one DisplayedValue and returns another, whose updates then name no display.
// These hide it, and return the one that is shown. There is no `using` here, since the notebook would inherit it.
static Microsoft.DotNet.Interactive.Formatting.DisplayedValue display(object value, params string[] mimeTypes) =>
    Microsoft.DotNet.Interactive.KernelInvocationContext.Current?.Display(value, mimeTypes)
        ?? DisplayExtensions.Display(value, mimeTypes);

static Microsoft.DotNet.Interactive.Formatting.DisplayedValue Display(this object value, params string[] mimeTypes) =>
    display(value, mimeTypes);

static Microsoft.DotNet.Interactive.Formatting.DisplayedValue DisplayAs(this string value, string mimeType) =>
    Microsoft.DotNet.Interactive.KernelInvocationContext.Current is { } cell
        ? Microsoft.DotNet.Interactive.KernelInvocationContextExtensions.DisplayAs(cell, value, mimeType)
        : DisplayExtensions.DisplayAs(value, mimeType);

// Without this, the overload for any object would take `context.Display("text")` as a request to show the context.
static Microsoft.DotNet.Interactive.Formatting.DisplayedValue Display<T>(
    this Microsoft.DotNet.Interactive.KernelInvocationContext context, T value, params string[] mimeTypes) =>
    Microsoft.DotNet.Interactive.KernelInvocationContextExtensions.Display(context, value, mimeTypes);

// Deferred, so that only a notebook with an F# cell waits for the F# compiler.
Microsoft.DotNet.Interactive.KernelExtensions.FindKernelByName(Root, "fsharp")?.DeferCommand(
    new Microsoft.DotNet.Interactive.Commands.SubmitCode("""
        [<AutoOpen>]
        module RenkouDisplays =
            open Microsoft.DotNet.Interactive
            let display (value: obj) =
                match KernelInvocationContext.Current with
                | null -> Kernel.display value
                | cell -> cell.Display(value)
            type System.Object with
                member value.Display() = display value
        """, "fsharp"));
