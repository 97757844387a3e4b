package netfile_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
)

func ExampleRead() {
	net, err := netfile.Read("data:karate") // or "friends.csv", "cells.graphml.gz", ...
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(net.Nodes(), net.Edges())
	// Output: 34 78
}

func ExampleDecode() {
	file := "From;To;Calls\nAnn;Bo;2,5\nBo;Cy;1\n"
	_, summary, err := netfile.Decode(strings.NewReader(file), "calls.csv",
		netfile.Settings{Weight: "calls", Directed: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(summary)
	// Output: calls.csv: edge list, 3 nodes, 2 edges, weights from column "Calls", directed, 0 repeats, 0 loops, 0 isolated nodes, 1 component
	// first edges: Ann → Bo (2.5), Bo → Cy (1)
}

func ExampleReadVotes() {
	votes, err := netfile.ReadVotes("data:senate109", netfile.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	first := votes.Members()[0]
	fmt.Println(votes.RollCalls(), votes.Network().Nodes(), first.Name, first.Party, first.State)
	// Output: 645 101 SESSIONS R AL
}

func ExampleWritePartition() {
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	net, path := network.Path(5), filepath.Join(dir, "communities.graphml")
	if err := netfile.WritePartition(path, net, network.Partition{7, 7, 3, 3, 3}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(netfile.ReadPartition(path, net))
	// Output: [1 1 0 0 0] <nil>
}
