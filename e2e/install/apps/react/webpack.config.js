export default {
  entry: './src/main.tsx',
  module: {
    rules: [
      {
        test: /\.tsx$/,
        loader: 'babel-loader',
        options: { presets: ['@babel/preset-typescript', ['@babel/preset-react', { runtime: 'automatic' }]] },
      },
    ],
  },
  devServer: { host: '127.0.0.1', port: 0, static: 'bundled' },
}
