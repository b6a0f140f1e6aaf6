namespace Gaspd.Core;

/// <summary>
/// A log, model or setting that cannot be used. The message names the cause and is fit to show to a user.
/// </summary>
/// <param name="message">What is wrong, and what to change.</param>
/// <param name="innerException">The failure that revealed it, if any.</param>
public sealed class BadInputException(string message, Exception? innerException = null)
    : Exception(message, innerException);
