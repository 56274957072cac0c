package atomic

func AndInt32(addr *int32, mask int32) (old int32) {
	for {
		if old = LoadInt32(addr); CompareAndSwapInt32(addr, old, old&mask) {
			return old
		}
	}
}

func OrInt32(addr *int32, mask int32) (old int32) {
	for {
		if old = LoadInt32(addr); CompareAndSwapInt32(addr, old, old|mask) {
			return old
		}
	}
}

func (x *Int32) And(mask int32) (old int32) { return AndInt32(&x.v, mask) }
func (x *Int32) Or(mask int32) (old int32)  { return OrInt32(&x.v, mask) }

func AndInt64(addr *int64, mask int64) (old int64) {
	for {
		if old = LoadInt64(addr); CompareAndSwapInt64(addr, old, old&mask) {
			return old
		}
	}
}

func OrInt64(addr *int64, mask int64) (old int64) {
	for {
		if old = LoadInt64(addr); CompareAndSwapInt64(addr, old, old|mask) {
			return old
		}
	}
}

func (x *Int64) And(mask int64) (old int64) { return AndInt64(&x.v, mask) }
func (x *Int64) Or(mask int64) (old int64)  { return OrInt64(&x.v, mask) }

func AndUint32(addr *uint32, mask uint32) (old uint32) {
	for {
		if old = LoadUint32(addr); CompareAndSwapUint32(addr, old, old&mask) {
			return old
		}
	}
}

func OrUint32(addr *uint32, mask uint32) (old uint32) {
	for {
		if old = LoadUint32(addr); CompareAndSwapUint32(addr, old, old|mask) {
			return old
		}
	}
}

func (x *Uint32) And(mask uint32) (old uint32) { return AndUint32(&x.v, mask) }
func (x *Uint32) Or(mask uint32) (old uint32)  { return OrUint32(&x.v, mask) }

func AndUint64(addr *uint64, mask uint64) (old uint64) {
	for {
		if old = LoadUint64(addr); CompareAndSwapUint64(addr, old, old&mask) {
			return old
		}
	}
}

func OrUint64(addr *uint64, mask uint64) (old uint64) {
	for {
		if old = LoadUint64(addr); CompareAndSwapUint64(addr, old, old|mask) {
			return old
		}
	}
}

func (x *Uint64) And(mask uint64) (old uint64) { return AndUint64(&x.v, mask) }
func (x *Uint64) Or(mask uint64) (old uint64)  { return OrUint64(&x.v, mask) }
