package netfile

import (
	"errors"
	"io"

	"github.com/tripart-go/tripart/pkg/network"
)

var errPending = errors.New("this format is not implemented yet")

func (f *file) readGML() error          { return errPending }
func (f *file) readGraphML() error      { return errPending }
func (f *file) readGEXF() error         { return errPending }
func (f *file) readPajek() error        { return errPending }
func (f *file) readMatrixMarket() error { return errPending }
func (f *file) readMETIS() error        { return errPending }
func isMETIS([]byte, bool) bool         { return false }

func writeGraphML(io.Writer, *network.Network, network.Partition) error { return errPending }
