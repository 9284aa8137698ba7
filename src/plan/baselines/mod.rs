//! The methods that the paper compares BiasSpan with.
