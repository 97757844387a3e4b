package words

// LostSigns is the warning of all that take the weights off negative edges.
const LostSigns = "--unweighted made negative edges positive, so they now draw their nodes together " +
	"(--negative drop leaves them out, and --negative absolute keeps them without this warning)"

// KeptSigns is the note on negative correlations, which gives way to any warning of reverse keying.
const KeptSigns = "negative correlations push their nodes apart (reverse-keyed questions need --negative absolute)"
