package netfile

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/internal/atomicfile"
	"github.com/tripart-go/tripart/pkg/netfile/internal/document"
	"github.com/tripart-go/tripart/pkg/netfile/internal/pajek"
	"github.com/tripart-go/tripart/pkg/netfile/internal/partition"
	"github.com/tripart-go/tripart/pkg/netfile/internal/source"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/workbook"
	"github.com/tripart-go/tripart/pkg/network"
)

// ReadPartition is LoadPartition without the warnings.
func ReadPartition(path string, net *network.Network) (network.Partition, error) {
	p, _, err := LoadPartition(path, net)
	return p, err
}

// LoadPartition returns the canonical partition of net that a file holds: a table
// of node and community, a community on each line, a JSON result, or a network in
// which the nodes have a "community". A path such as "meta.csv#cluster" chooses
// the column or attribute. Communities may have any names.
//
// Each node must be there exactly once, under its label. With layers, so must each
// copy, or else a node's community holds in all its layers. A bare list of
// communities, such as Pajek's .clu, goes by the order of the nodes. The warnings
// say where such a match may be wrong.
func LoadPartition(path string, net *network.Network) (p network.Partition, warnings []string, err error) {
	return loadPartition(path, &partition.Reader{Network: net})
}

// LoadNamedPartition is LoadPartition, but gives each node's community by the name that
// the file has for it. network.PartitionBy makes the partition of those.
func LoadNamedPartition(path string, net *network.Network) (names, warnings []string, err error) {
	r := &partition.Reader{Network: net}
	if _, warnings, err = loadPartition(path, r); err != nil {
		return nil, nil, err
	}
	return r.Names, warnings, nil
}

// LoadKnownGroups is LoadPartition for groups that are known for only some nodes.
// The others, which the file leaves out, leaves blank or marks NA, get −1.
func LoadKnownGroups(path string, net *network.Network) (p network.Partition, warnings []string, err error) {
	return loadPartition(path, &partition.Reader{Network: net, Partial: true})
}

func loadPartition(path string, r *partition.Reader) (p network.Partition, warnings []string, err error) {
	if p, err = r.Load(path); err != nil {
		return nil, nil, err
	}
	for _, note := range r.Notes {
		warnings = append(warnings, source.Shown(path)+": "+note.Text)
	}
	return p, warnings, nil
}

// WritePartition writes a partition, whole or not at all, with the communities
// numbered canonically. The extension chooses the format: .csv, .tsv and .xlsx
// have the columns node and community; .clu is Pajek's; .graphml has the whole
// network, its attributes and "community". With .gz after any of these the file
// is gzipped. With layers there is a row or a node for each copy, with its "layer".
func WritePartition(path string, net *network.Network, p network.Partition) error {
	return writePartition(path, net, p, nil, false)
}

// writePartition also writes further fields after the communities, and in a table,
// if asked, the attributes before them.
func writePartition(path string, net *network.Network, p network.Partition, further []table.Field, attributes bool) error {
	if net == nil {
		return fmt.Errorf("writing %s: no network was given", path)
	}
	if len(p) != net.Nodes() {
		return fmt.Errorf("writing %s: the partition has %d nodes and the network has %d", path, len(p), net.Nodes())
	}
	for _, f := range further {
		if len(f.Values) != len(p) {
			return fmt.Errorf("writing %s: the %s has %d values for %d nodes", path, f.Name, len(f.Values), len(p))
		}
	}
	p = p.Canonical()
	results := append([]table.Field{table.Ints("community", p)}, further...)
	columns := document.NodeFields(net)
	if attributes {
		layer := table.Field{Name: document.LayerAttribute} // a column of this name is read as the layers
		columns = append(columns, document.AttributeFields(net, slices.Concat(columns, results, []table.Field{layer}))...)
	}
	columns = append(columns, results...)

	var write func(io.Writer) error
	switch source.Extension(path) {
	case ".csv":
		write = func(w io.Writer) error { return partition.WriteTable(w, ",", columns) }
	case ".tsv":
		write = func(w io.Writer) error { return partition.WriteTable(w, "\t", columns) }
	case ".graphml":
		write = func(w io.Writer) error { return document.WriteGraphML(w, net, results) }
	case ".xlsx":
		write = func(w io.Writer) error { return workbook.Write(w, columns) }
	case ".clu":
		write = func(w io.Writer) error { return pajek.WritePartition(w, p) }
	default:
		return fmt.Errorf("writing %s: the extension must be .csv, .tsv, .xlsx, .clu or .graphml", path)
	}
	return writeFile(path, write)
}

// CheckOutput refuses before a search what [Record.Save] would refuse after it:
// an unknown extension, or more nodes than a sheet has rows. The network may be
// nil, if it is not yet read.
func CheckOutput(path string, net *network.Network) error {
	extension := source.Extension(path)
	if !slices.Contains([]string{".csv", ".tsv", ".xlsx", ".clu", ".json", ".graphml"}, extension) {
		return fmt.Errorf("%s: the extension must be .csv, .tsv, .xlsx, .clu, .json or .graphml", path)
	}
	if err := workbook.CheckRows(net.Nodes()); err != nil && extension == ".xlsx" {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// writeFile writes a file whole or not at all, gzipped if its name ends in .gz.
func writeFile(path string, write func(io.Writer) error) error {
	if !strings.HasSuffix(strings.ToLower(path), ".gz") {
		return atomicfile.Write(path, write)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		packed := gzip.NewWriter(w)
		return errors.Join(write(packed), packed.Close())
	})
}
