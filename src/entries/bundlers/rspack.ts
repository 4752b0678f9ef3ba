import webpack from './webpack.js';

export = webpack;
