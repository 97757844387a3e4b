// Package analysis is the way into Tripart. It goes from your data to communities,
// and from those to a description, an assessment, figures and files:
//
//	data, err := analysis.Open(ctx, "friends.csv", analysis.Settings{})
//	result, err := data.Detect(ctx, community.Settings{})
//	result, err = result.Assess(ctx, assess.Settings{})
//	fmt.Println(data, result)
//	err = result.Save("communities.csv")
//
// Zero settings give what the command tripart gives without flags, for the command
// is a thin layer over this package.
//
// [Data] are a network with its quality function. They come from a file ([Open]),
// a network ([FromNetwork]), a gonum graph ([FromGraph]) or a table of observations
// ([FromTable]). They remember their origin, so that votes and correlations are
// tested against chance in the ways that suit them.
//
// A [Result] is a partition of them. It is found ([Data.Detect]), given
// ([Data.Score], [Data.ReadPartition]) or stored earlier ([Load]).
//
// Both have Notes, which say what was done, and Warnings, which say what may be
// wrong. Both print these, and you should read them.
//
// The parts are in the packages netfile, quality, community, describe, assess, study
// and figure, for those who build an analysis of their own. Package notebook shows
// all of these in Jupyter.
package analysis
