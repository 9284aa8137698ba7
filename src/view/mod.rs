//! What a map shows of a city.
