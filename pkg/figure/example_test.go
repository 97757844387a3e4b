package figure_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
	"gonum.org/v1/plot/vg"
)

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func ExamplePlane() {
	ctx := context.Background()
	net := must(netfile.Read("data:lesmis"))
	plane := must(spectral.NewPlane(ctx, quality.Modularity(net)))
	split := must(plane.Split(ctx, spectral.Grid, spectral.Settings{}))

	p := must(figure.Plane(plane, figure.PlaneSettings{Rays: split.Rays, Partition: split.Partition, Longest: 5}))
	p.Title.Text = "Les Misérables"
	figure.Resize(p, 14*vg.Centimeter, 10*vg.Centimeter)
	fmt.Printf("%.4s\n", must(figure.Render(p, "pdf"))) // or figure.Save("plane.pdf", p)
	// Output: %PDF
}

func ExampleAlluvial() {
	net := must(netfile.Read("data:coleman"))
	result := must(community.Detect(context.Background(), quality.Modularity(net).WithOmega(0.5), community.Settings{}))

	p := must(figure.Alluvial(net, result.Partition))
	p.Title.Text = "Friends at school"
	fmt.Printf("%.5s\n", must(figure.Render(p, "svg"))) // or figure.Save("friends.svg", p)
	// Output: <?xml
}

func ExampleWriteReport() {
	ctx, dir := context.Background(), must(os.MkdirTemp("", "report"))
	defer os.RemoveAll(dir)

	net := must(netfile.Read("data:dolphins"))
	result := must(community.Detect(ctx, quality.Modularity(net), community.Settings{}))
	err := figure.WriteReport(ctx, filepath.Join(dir, "dolphins.html"), result, figure.ReportSettings{Title: "Dolphins"})
	fmt.Println(must(os.ReadDir(dir))[0].Name(), err)
	// Output: dolphins.html <nil>
}
