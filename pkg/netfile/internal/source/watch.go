package source

import (
	"io"
	"os"
	"sync/atomic"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
)

// watched is a file that reports how many kilobytes of it have been read, and
// fails once its job has ended.
type watched struct {
	r    io.Reader
	file *os.File // r, if that is a regular file
	size int64    // of that file
	job  *reading.Job
	read atomic.Int64
}

// Watch returns a reader that follows a job.
func Watch(r io.Reader, job *reading.Job) io.Reader {
	w := &watched{r: r, job: job}
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			w.file, w.size = f, info.Size()
		}
	}
	return w
}

func (w *watched) Read(p []byte) (int, error) {
	if err := w.job.Context().Err(); err != nil {
		return 0, err
	}
	n, err := w.r.Read(p)
	w.report(n)
	return n, err
}

// ReadAt is only for a regular file.
func (w *watched) ReadAt(p []byte, offset int64) (int, error) {
	if err := w.job.Context().Err(); err != nil {
		return 0, err
	}
	n, err := w.file.ReadAt(p, offset)
	w.report(n)
	return n, err
}

func (w *watched) report(more int) {
	const kilobyte = 1000
	read := w.read.Add(int64(more))
	if w.size > 0 {
		read = min(read, w.size) // parts of an archive are read twice
	}
	w.job.Report("reading", int(read/kilobyte), int(w.size/kilobyte))
}
