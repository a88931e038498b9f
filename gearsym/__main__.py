from gearsym.cli import main

raise SystemExit(main())
