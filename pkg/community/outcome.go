package community

import (
	"errors"
	"fmt"
)

// Outcome says how the choice of a resolution or of ω came out.
type Outcome string

const (
	// Clear is a partition that describes the network more briefly than any other that was found.
	Clear Outcome = "clear"
	// Faint groups stand out from noise, but do not pay for naming their members. Many nodes may be misplaced.
	Faint Outcome = "faint"
	// Separate groups are too small to pay for naming their members, but no edge joins them.
	Separate Outcome = "separate"
	// OneCommunity says that no groups were found that stand out from noise. The resolution is 0.
	OneCommunity Outcome = "one community"
	// TooLittleData is one community, at resolution 0, in a network so small that even clear groups may not pay.
	TooLittleData Outcome = "too little data"
	// Estimated is an estimate of ω that has settled.
	Estimated Outcome = "estimated"
	// Unfinished says that the context ended first.
	Unfinished Outcome = "unfinished"
)

// Basis names a simpler network that ChooseResolution searches beside one with weights.
type Basis string

const (
	// AllEdges is the network without its weights.
	AllEdges Basis = "all edges"
	// HeavyEdges has only the edges that are heavy for the nodes that they join, with their weights.
	HeavyEdges Basis = "heavy edges"
)

// ErrNoChoice marks a network or quality function for which no resolution or
// coupling can be chosen. The error that wraps it is a *NoChoiceError.
var ErrNoChoice = errors.New("cannot be chosen from the data")

// NoChoiceError says why a value cannot be chosen.
type NoChoiceError struct {
	Reason string // a clause, such as "the network has no layers"

	subject string
}

func (e *NoChoiceError) Error() string {
	return fmt.Sprintf("%s %v: %s", e.subject, ErrNoChoice, e.Reason)
}

// Unwrap returns ErrNoChoice.
func (e *NoChoiceError) Unwrap() error { return ErrNoChoice }

func noChoice(subject string, why error) error {
	return &NoChoiceError{Reason: why.Error(), subject: subject}
}
