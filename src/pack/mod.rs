//! A city and its model as one file.
