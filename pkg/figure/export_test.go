package figure

// SizeOf lets the tests that import package paper see how large a figure is rendered.
var SizeOf = sizeOf
