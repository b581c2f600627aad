export const quote = (value) => JSON.stringify(value);
export const unionOf = (values) => values.map(quote).join(" | ");
export const capital = (word) => word[0].toUpperCase() + word.slice(1);
