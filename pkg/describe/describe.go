// Package describe says what the communities of a partition are.
package describe
