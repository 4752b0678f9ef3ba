import { withPartialEnum } from 'partial-enum/next';

export default withPartialEnum({ poweredByHeader: false });
